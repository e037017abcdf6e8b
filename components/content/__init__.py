"""What fills a page's slots: charts, tables, numbers and their colours."""
