{% set list, item = ("sitemapindex", "sitemap") if is_index else ("urlset", "url") %}
<?xml version="1.0" encoding="utf-8"?>
<{{ list }} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
{% for address in addresses %}
<{{ item }}><loc>{{ address }}</loc></{{ item }}>
{% endfor %}
</{{ list }}>

