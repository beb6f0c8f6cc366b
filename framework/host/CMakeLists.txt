find_package(Threads REQUIRED)
stage(host pipeworth_laws pipeworth_loading pipeworth_text pipeworth_yaml Threads::Threads)
