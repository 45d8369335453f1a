// The outline of a script in any common dialect: where statements end, what they create, and a table's columns.
grammar Sql;

options { caseInsensitive = true; }

script     : (table | view | routine | index | statement | ';' | GO)* EOF ;
table      : CREATE MODIFIER* TABLE IF_NOT_EXISTS? name ('(' part (',' part)* ')')? rest ;
view       : CREATE MODIFIER* VIEW IF_NOT_EXISTS? name rest ;
index      : CREATE (MODIFIER | KEY_WORD)* INDEX MODIFIER? IF_NOT_EXISTS? name rest ;
routine    : CREATE MODIFIER* ROUTINE IF_NOT_EXISTS? name (block | ~(';' | GO | BEGIN | CASE))* end ;
statement  : ~(';' | GO) rest ;

part       : constraint | column ;
constraint : (CONSTRAINT name | KEY_WORD | INDEX) inner* ;
column     : word inner* ;
inner      : group | ~('(' | ')' | ',' | ';') ;
group      : '(' (inner | ',')* ')' ;
block      : (BEGIN | CASE) (block | ~(BEGIN | CASE | END))* END ;
name       : word ('.' word)* ;
word       : WORD | QUOTED | KEYWORD | MODIFIER | VIEW | ROUTINE | BEGIN | END ;
rest       : ~(';' | GO)* end ;
end        : terminator | EOF ;
terminator : ';' | GO ;

CREATE        : 'create' ;
MODIFIER      : 'or' GAP ('replace' | 'alter') | 'temp' | 'temporary' | 'global' | 'local' | 'unlogged' | 'materialized'
              | 'concurrently' | 'cached' | 'memory' | 'virtual' ;
TABLE         : 'table' ;
VIEW          : 'view' ;
INDEX         : 'index' ;
ROUTINE       : 'function' | 'procedure' | 'trigger' ;
IF_NOT_EXISTS : 'if' GAP 'not' GAP 'exists' ;
CONSTRAINT    : 'constraint' ;
KEY_WORD      : ('primary' | 'foreign') GAP 'key' | 'unique' | 'check' ;
BEGIN         : 'begin' ;
CASE          : 'case' ;
END_OF        : 'end' GAP ('if' | 'loop' | 'while' | 'repeat') ;
END           : 'end' (GAP 'case')? ;
GO            : 'go' ;
KEYWORD       : 'add' | 'all' | 'alter' | 'and' | 'as' | 'asc' | 'between' | 'bigint' | 'boolean' | 'by' | 'cascade'
              | 'char' | 'column' | 'commit' | 'date' | 'decimal' | 'declare' | 'default' | 'delete' | 'desc'
              | 'distinct' | 'drop' | 'else' | 'exists' | 'false' | 'for' | 'from' | 'grant' | 'group' | 'having' | 'if'
              | 'in' | 'inner' | 'insert' | 'int' | 'integer' | 'into' | 'is' | 'join' | 'key' | 'left' | 'like'
              | 'limit' | 'not' | 'null' | 'numeric' | 'on' | 'or' | 'order' | 'outer' | 'references' | 'return'
              | 'returns' | 'right' | 'select' | 'set' | 'text' | 'then' | 'timestamp' | 'true' | 'union' | 'update'
              | 'values' | 'varchar' | 'when' | 'where' | 'with' ;
DOLLAR_STRING : '$$' .*? '$$' | '$' TAG '$' .*? '$' TAG '$' ;
STRING        : '\'' (~'\'' | '\'\'')* '\'' ;
QUOTED        : '"' ~'"'* '"' | '`' ~'`'* '`' | '[' [a-z_] ~[\]\r\n]* ']' ;
NUMBER        : [0-9]+ ('.' [0-9]+)? ;
WORD          : [a-z_\u0080-\uFFFF] [a-z0-9_$\u0080-\uFFFF]* ;
COMMENT       : ('--' ~[\r\n]* | '/*' .*? '*/') -> channel(HIDDEN) ;
SPACE         : GAP -> channel(HIDDEN) ;
OTHER         : . ;

fragment GAP  : [ \t\r\n\f]+ ;
fragment TAG  : [a-z_] [a-z0-9_]* ;
