stage(loading pipeworth_text)
target_link_libraries(pipeworth_loading PRIVATE Boost::headers ${CMAKE_DL_LIBS})
target_compile_definitions(pipeworth_loading PRIVATE BOOST_DLL_USE_STD_FS PIPEWORTH_PLUGIN_DIR="${PIPEWORTH_PLUGIN_DIR}")
