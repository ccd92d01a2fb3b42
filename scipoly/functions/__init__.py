"""``poly`` and its companions: check the arguments, call a kernel, wrap the result."""
