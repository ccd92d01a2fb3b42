"""The field of the coefficients: its generators and their relations."""
