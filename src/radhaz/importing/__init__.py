"""The import command: turns old exhibits and odd spreadsheets into station files."""
