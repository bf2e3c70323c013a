"""Seals on PDFs. The modules load pyHanko, which is slow: import them where they are needed."""

import logging
import warnings

# pyHanko imports a kind of key that no seal uses, and logs with a traceback what is reported here in words.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
logging.getLogger("pyhanko.sign.validation").setLevel(logging.CRITICAL)
