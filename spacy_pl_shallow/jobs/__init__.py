"""Runs over files and folders: here, in processes, or on a Dask cluster."""
