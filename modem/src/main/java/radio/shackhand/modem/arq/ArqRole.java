package radio.shackhand.modem.arq;

/** The caller is master and the called station slave, for the whole contact. */
public enum ArqRole {
    NONE,
    MASTER,
    SLAVE
}
