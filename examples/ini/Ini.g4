grammar Ini;

file    : entry* section* EOF ;
section : HEAD entry* ;
entry   : KEY VALUE ;

HEAD    : '[' ~[\]\r\n]+ ']' ;
KEY     : [a-zA-Z0-9_.-]+ ;
VALUE   : '=' ~[\r\n]* ;
COMMENT : [;#] ~[\r\n]* -> channel(HIDDEN) ;
SPACE   : [ \t\r\n]+ -> channel(HIDDEN) ;
