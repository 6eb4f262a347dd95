"""What a reasoner is asked: to classify, to explain, and to find conflicts."""
