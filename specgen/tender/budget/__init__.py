"""The budget round (PACER 4.2): what the reply sheet asks, and how the offers are compared."""
