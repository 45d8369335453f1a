/*
 * The tokens of Java up to 25, and of anything typed on the way there: every text has a reading.
 *
 * The input is ASCII. UnicodeEscapes has translated the escapes, and AsciiStream shows every other character as an
 * ASCII one of the same class. Tokens have a type of their own only where a fragment's outline depends on it.
 * FastScanner must read every text exactly as this grammar does.
 */
lexer grammar JavaLexer;

@members {
private boolean startsLine(int lengthSoFar) {
    int before = _input.LA(-lengthSoFar - 1);
    return before == EOF || before == '\n' || before == '\r';
}
}

// Modifiers stay together, from PUBLIC to DEFAULT, and the other reserved words follow them up to KEYWORD.
PUBLIC       : 'public';
PROTECTED    : 'protected';
PRIVATE      : 'private';
STATIC       : 'static';
FINAL        : 'final';
ABSTRACT     : 'abstract';
NATIVE       : 'native';
SYNCHRONIZED : 'synchronized';
TRANSIENT    : 'transient';
VOLATILE     : 'volatile';
STRICTFP     : 'strictfp';
DEFAULT      : 'default';

CLASS     : 'class';
INTERFACE : 'interface';
ENUM      : 'enum';
PACKAGE   : 'package';
IMPORT    : 'import';
EXTENDS   : 'extends';
THROWS    : 'throws';
THIS      : 'this';
PRIMITIVE : 'boolean' | 'byte' | 'char' | 'short' | 'int' | 'long' | 'float' | 'double' | 'void';

KEYWORD
    : 'assert' | 'break' | 'case' | 'catch' | 'const' | 'continue' | 'do' | 'else' | 'false' | 'finally' | 'for'
    | 'goto' | 'if' | 'implements' | 'instanceof' | 'new' | 'null' | 'return' | 'super' | 'switch' | 'throw' | 'true'
    | 'try' | 'while'
    ;

// Contextual keywords, such as record and yield, are identifiers.
IDENTIFIER : Letter (Letter | [0-9] | Ignorable)*;

// Wider than the language, so that a mistyped number is still one token.
NUMBER
    : '0' [xX] ([0-9a-zA-Z_.] | [pP] [+-])*
    | '.'? [0-9] ([0-9a-wyzA-WYZ_.] | [eE] [+-])*
    ;

// Strings, characters and text blocks.
QUOTED
    : '"' InString* '"'
    | '\'' InCharacter* '\''
    | TextBlockStart InTextBlock* '"""'
    ;

UNCLOSED_QUOTED
    : '"' InString* '\\'?
    | '\'' InCharacter* '\\'?
    | TextBlockStart InTextBlock* '"'? '"'? '\\'?
    ;

LINE_COMMENT     : '//' ~[\r\n]*;
BLOCK_COMMENT    : '/*' InComment* '*'+ '/';
UNCLOSED_COMMENT : '/*' InComment* '*'*;

// The predicate comes late, because ANTLR does not cache the steps that lead to one.
CONFLICT_MARKER : ('<<<<<<<' | '|||||||' | '=======' | '>>>>>>>') {startsLine(7)}? ~[\r\n]*;

LPAREN    : '(';
RPAREN    : ')';
LBRACE    : '{';
RBRACE    : '}';
LBRACKET  : '[';
RBRACKET  : ']';
SEMICOLON : ';';
COMMA     : ',';
ELLIPSIS  : '...';
DOT       : '.';
AT        : '@';

// One character each, so that >> can close two lists of type arguments.
LESS     : '<';
GREATER  : '>';
EQUALS   : '=';
OPERATOR : [-+*/%&|^!~?:];

// Java allows a Ctrl-Z at the end of a file.
SPACE : [ \t\f\r\n\u001A]+;
JUNK  : ([#`\\\u000B\u001C-\u001F] | Ignorable)+;

fragment Letter         : [a-zA-Z_$];
fragment Ignorable      : [\u0000-\u0008\u000E-\u0019\u001B\u007F];
fragment InString       : ~["\\\r\n] | '\\' ~[\r\n];
fragment InCharacter    : ~['\\\r\n] | '\\' ~[\r\n];
fragment TextBlockStart : '"""' [ \t\f]* [\r\n];
fragment InTextBlock    : '"'? '"'? (~["\\] | '\\' .);
fragment InComment      : ~'*' | '*'+ ~[*/];
