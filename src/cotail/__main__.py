import sys

from cotail.cli import main

sys.exit(main())
