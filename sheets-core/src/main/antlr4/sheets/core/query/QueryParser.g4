// Terms side by side mean "and", which binds more tightly than "or".
parser grammar QueryParser;

options { tokenVocab = QueryLexer; }

query   : any EOF;
any     : all (OR all)*;
all     : operand (AND? operand)*;
operand : NOT* primary;
primary : KEY (VALUE | STRING | OPEN any CLOSE) | OPEN any CLOSE | WORD | STRING;
