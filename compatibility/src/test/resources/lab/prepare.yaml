steps: [Rest for 2 s]
