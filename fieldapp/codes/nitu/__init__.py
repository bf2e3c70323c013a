"""НиТУ 122-55 in its Chinese translation, to article 20."""
