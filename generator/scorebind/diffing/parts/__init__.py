"""How single parts of two definitions differ: their children, wildcards and XPath tests."""
