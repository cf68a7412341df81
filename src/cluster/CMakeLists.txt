gwscan_module(cluster PUBLIC gwscan_archive)
