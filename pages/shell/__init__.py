"""What all pages share: the frame, the address, running work, text."""
