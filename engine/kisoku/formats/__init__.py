"""Files in (closes, actions, settlement files) and out (tables, CSV, JSON, xlsx, ics, HTML)."""
