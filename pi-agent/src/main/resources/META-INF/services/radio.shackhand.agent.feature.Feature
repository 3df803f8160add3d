# Features are read, wired and ticked in this order. One may use the parts of those above it.
radio.shackhand.agent.mqtt.MqttFeature
radio.shackhand.agent.history.HistoryFeature
radio.shackhand.agent.web.WebFeature
radio.shackhand.agent.synthesizer.SynthesizerFeature
radio.shackhand.agent.rotator.RotatorFeature
radio.shackhand.agent.sensors.SensorsFeature
radio.shackhand.agent.modem.ModemFeature
radio.shackhand.agent.scanner.ScannerFeature
radio.shackhand.agent.antennas.AntennasFeature
radio.shackhand.agent.announcer.AnnouncerFeature
radio.shackhand.agent.kiss.KissFeature
radio.shackhand.agent.rigctld.RigctldFeature
radio.shackhand.agent.mail.MailFeature
radio.shackhand.agent.packet.PacketFeature
radio.shackhand.agent.arbiter.ArbiterFeature
radio.shackhand.agent.alerts.AlertsFeature
radio.shackhand.agent.scenes.ScenesFeature
radio.shackhand.agent.rules.RulesFeature
radio.shackhand.agent.speech.SpeechFeature
radio.shackhand.agent.keypad.KeypadFeature
radio.shackhand.agent.lcd.LcdFeature
radio.shackhand.agent.recorder.RecorderFeature
radio.shackhand.agent.term.TermFeature

# The kinds of device
radio.shackhand.agent.device.GpioKind
radio.shackhand.agent.device.Mcp23017Kind
radio.shackhand.agent.device.Pcf8574Kind
radio.shackhand.agent.device.Ads1115Kind
radio.shackhand.agent.device.Hd44780Kind
radio.shackhand.agent.device.SerialKind
radio.shackhand.agent.device.SoundKind
radio.shackhand.agent.device.RigctldKind
