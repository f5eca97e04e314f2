"""The methods whose tables may be studied when the judge is tuned."""
