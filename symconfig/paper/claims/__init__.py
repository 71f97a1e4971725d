"""What the paper prints, typed in once as the thing to check. No derivation imports this."""
