from univmin.cli import main

raise SystemExit(main())
