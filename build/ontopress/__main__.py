from ontopress.cli import main

main()
