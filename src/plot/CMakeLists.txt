gwscan_module(plot PUBLIC gwscan_query gwscan_paper PRIVATE Boost::headers)
