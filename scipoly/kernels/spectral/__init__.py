"""What the factors of a characteristic polynomial lead to: Jordan's form, exp(At) and Aⁿ."""
