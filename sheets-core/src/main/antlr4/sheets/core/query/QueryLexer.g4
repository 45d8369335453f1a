// Every character makes some token, so that QueryReader can explain each mistake in its own words.
lexer grammar QueryLexer;

OR     : 'or' | 'OR';
AND    : 'and' | 'AND';
NOT    : 'not' | 'NOT';
OPEN   : '(';
CLOSE  : ')';
KEY    : WordCharacter+ ':' -> pushMode(AFTER_KEY);
WORD   : WordCharacter+;
STRING : Quoted;
QUOTE  : '"';
COLON  : ':';
SPACE  : [ \t\r\n]+ -> skip;

fragment WordCharacter : ~[ \t\r\n():"];

// Only a quote can be escaped. Every other backslash stands as it is.
fragment Quoted : '"' ('\\"' | ~'"')* '"';

mode AFTER_KEY;

QUOTED_VALUE : Quoted -> type(STRING), popMode;
// Brackets that close again may stand inside a value, so that an address such as Cart#add(Item,int) needs no quotes.
VALUE        : ~[ \t\r\n()"] (ValueCharacter | '(' ValueCharacter* ')')* -> popMode;
NESTED       : '(' -> type(OPEN), popMode;
LONE_QUOTE   : '"' -> type(QUOTE), popMode;
NO_VALUE     : . -> popMode;

fragment ValueCharacter : ~[ \t\r\n()];
