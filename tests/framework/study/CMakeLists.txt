test_suite(study pipeworth_graph)
