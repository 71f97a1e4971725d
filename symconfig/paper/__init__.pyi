from ._reproduce import reproduce as reproduce
from ._reproduce import write_reproduction as write_reproduction
from ._tables import table as table
from ._verify import verify as verify
