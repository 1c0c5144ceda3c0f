"""The linear relaxation, solved by column and row generation."""
