"""What a member is: its fields, units and layout, and whether it can exist."""
