"""What ties the parts into one site: the page frame and the start-up commands."""
