"""The web workbench: a REST API over a database of studies, and the page that uses it."""
