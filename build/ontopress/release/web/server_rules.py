# moved
# ruff: noqa
from ontopress.release.web.negotiation import APACHE_FILE as APACHE_FILE
from ontopress.release.web.negotiation import NGINX_FILE as NGINX_FILE
from ontopress.release.web.negotiation import TYPE_MAP as TYPE_MAP
from ontopress.release.web.negotiation import _WEIGHTED as _WEIGHTED
from ontopress.release.web.negotiation import _TEXT_TYPES as _TEXT_TYPES
from ontopress.release.web.negotiation import type_map as type_map
from ontopress.release.web.negotiation import apache_rules as apache_rules
from ontopress.release.web.negotiation import nginx_rules as nginx_rules
from ontopress.release.web.negotiation import _offer as _offer
from ontopress.release.web.negotiation import _best_offer as _best_offer
