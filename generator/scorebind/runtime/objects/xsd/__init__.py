"""What only XSD gives objects: derived types, nil, and prefixes in values."""
