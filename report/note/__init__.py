"""The calculation note: one description of the document, written as PDF and as DOCX."""
