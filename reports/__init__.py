"""What we tell: published advice, as public pages and PDFs."""
