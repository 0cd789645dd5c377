"""From files to contests: plain tables, JSON problems, and the workbooks of TRICEL and Servel."""
