"""Small SVG pictures, laid out at build time and coloured by the style sheet."""
