"""The methods whose tables only measure the judge. They were chosen without running it."""
