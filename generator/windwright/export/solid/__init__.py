"""All of exporting that needs the CAD kernel."""
