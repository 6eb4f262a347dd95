"""The rows of a sheet, from any kind of file that holds one."""
