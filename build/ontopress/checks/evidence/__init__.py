"""What several families of rules work out, and phrase, alike."""
