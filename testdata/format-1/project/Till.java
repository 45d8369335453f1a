class Till {
    int cents;

    int sum() {
        return 2;
    }
}
