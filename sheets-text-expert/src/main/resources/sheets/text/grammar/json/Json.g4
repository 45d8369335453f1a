// JSON, with the comments and trailing commas that settings files have.
grammar Json;

document : ('{' members? '}' | '[' elements? ']' | scalar)? EOF ;
members  : (group | setting) (',' (group | setting))* ','? ;
group    : STRING ':' '{' members? '}' ;
setting  : STRING ':' (array | scalar) ;
elements : (element | array | scalar) (',' (element | array | scalar))* ','? ;
element  : '{' members? '}' ;

// Inside an array, nothing is a fragment.
array    : '[' (value (',' value)* ','?)? ']' ;
object   : '{' (STRING ':' value (',' STRING ':' value)* ','?)? '}' ;
value    : object | array | scalar ;
scalar   : STRING | NUMBER | LITERAL ;

STRING  : '"' (~["\\\r\n] | '\\' ~[\r\n])* '"' ;
NUMBER  : '-'? [0-9]+ ('.' [0-9]+)? ([eE] [+-]? [0-9]+)? ;
LITERAL : 'true' | 'false' | 'null' ;
COMMENT : ('//' ~[\r\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> channel(HIDDEN) ;
