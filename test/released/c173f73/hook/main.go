const AutoVersion = "1.2.0"
