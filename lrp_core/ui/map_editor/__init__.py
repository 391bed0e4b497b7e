"""The map editor. The browser (web/) draws and sends commands; Python checks, saves and undoes them."""
