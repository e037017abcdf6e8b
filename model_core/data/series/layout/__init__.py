"""Where a table keeps its dates and its series. `columns.find_columns` is the way in."""
