"""The desk study of a site file. Import these modules only for a file that has one."""
