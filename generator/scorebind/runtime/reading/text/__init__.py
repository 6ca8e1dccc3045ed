"""An optional, faster reader that builds objects straight from the text of a document."""
