package require json
package require json::write

show {json::json2dict {{"name": "pear \"é\"", "sizes": [1, 2.5e3, null], "in": {"stock": true}}}}
show {json::many-json2dict {[1] {"a": []}}}
refuse {json::json2dict {{"a" 1}}}
show {json::write object name [json::write string "a\tb"] sizes [json::write array 1 2]}
