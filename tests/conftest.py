import os

os.environ["MPLBACKEND"] = "Agg"
os.environ["COLUMNS"] = "80"
