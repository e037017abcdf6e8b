"""What every page is made of: settings, controls, charts, tables and the callbacks that join them."""
