def pytest_addoption(parser):
    parser.addoption("--record", action="store_true", help="add new names to api/python.txt")
